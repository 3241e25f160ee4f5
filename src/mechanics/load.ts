/** Speeds, forces and torques in a running chain. */

const STANDARD_GRAVITY = 9.80665;
/** kW per N·m and r/min: 2π / 60,000. */
const KW_PER_NM_RPM = Math.PI / 30_000;

export function powerKw(torqueNm: number, speedRpm: number): number {
  return torqueNm * speedRpm * KW_PER_NM_RPM;
}

export function torqueNm(powerKw: number, speedRpm: number): number {
  return powerKw / (speedRpm * KW_PER_NM_RPM);
}

export function newtonMetres(kgfM: number): number {
  return kgfM * STANDARD_GRAVITY;
}

export function chainSpeedMPerMin(pitchMm: number, teeth: number, speedRpm: number): number {
  return (pitchMm * teeth * speedRpm) / 1000;
}

export function tensionKn(powerKw: number, chainSpeedMPerMin: number): number {
  return (60 * powerKw) / chainSpeedMPerMin;
}
