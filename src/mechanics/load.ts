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

export function drumSpeedRpm(beltSpeedMPerS: number, drumDiameterMm: number): number {
  return (60_000 * beltSpeedMPerS) / (Math.PI * drumDiameterMm);
}

export function pullPowerKw(pullKn: number, beltSpeedMPerS: number): number {
  return pullKn * beltSpeedMPerS;
}

export function pullTorqueNm(pullKn: number, drumDiameterMm: number): number {
  return (pullKn * drumDiameterMm) / 2;
}

/** Rounded, so that an exact ratio meets a tolerance of zero, where no relative tolerance can help. */
export function speedErrorPercent(speedRpm: number, wantedRpm: number): number {
  return Math.round(1e12 * Math.abs(speedRpm / wantedRpm - 1)) / 1e10;
}
