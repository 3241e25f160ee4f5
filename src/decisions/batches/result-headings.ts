/** The values of the "Result" column. */
export const STATUSES = ['selected', 'nothing fits', 'error'] as const;

/**
 * The columns that a result file adds, in order and without their units. Those up to "Revision" must keep their
 * positions, since users' programs may rely on them.
 */
export const RESULT_HEADINGS = [
  'Result',
  'Coupling',
  'Chain',
  'Strands',
  'Small teeth',
  'Large teeth',
  'Links',
  'Actual centers',
  'Actual driven speed',
  'Design power',
  'Design torque',
  'Capacity used',
  'Lubrication',
  'Caveats',
  'Messages',
  'Decision',
  'Revision',
  'Service factor used',
  'Method',
  'Duty as understood',
  'Assumed',
  'Columns not used',
  'Source row',
  'Notes on the file',
] as const;
