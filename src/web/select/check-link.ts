import type { DriveIdentity } from '../../selection/drives/drive-search-space.js';
import type { Facts } from '../api/answers.js';
import { filledValues, linkTo, type FormValues } from '../state/route.js';
import { toFormValues } from './duty-values.js';

type Drive = DriveIdentity & { facts: Facts };

/** The values that "Check a drive" needs for a candidate of this duty. */
export function checkValues(form: FormValues, drive: Drive): FormValues {
  const { chain, strands, smallTeeth, largeTeeth, facts } = drive;
  // A check refuses any series other than its chain's own.
  const { series, ...duty } = form;
  const parts = toFormValues({ chain, strands, smallTeeth, largeTeeth, links: facts.links ?? '' });
  return filledValues({ ...duty, ...parts });
}

/** Links to a candidate under "Check a drive", where it has a drawing and can be logged. */
export const checkLink = (form: FormValues, drive: Drive): string => linkTo('check', checkValues(form, drive));
