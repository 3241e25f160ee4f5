import type { DriveIdentity } from '../../selection/drives/drive-search-space.js';
import type { Facts } from '../api/answers.js';
import { linkTo, type FormValues } from '../state/route.js';
import { toFormValues } from './duty-values.js';

/** Links to a candidate under "Check a drive", where it has a drawing and can be logged. */
export function checkLink(form: FormValues, drive: DriveIdentity & { facts: Facts }): string {
  const { chain, strands, smallTeeth, largeTeeth, facts } = drive;
  // A check refuses any series other than its chain's own.
  const { series, ...duty } = form;
  const parts = toFormValues({ chain, strands, smallTeeth, largeTeeth, links: facts.links ?? '' });
  return linkTo('check', { ...duty, ...parts });
}
