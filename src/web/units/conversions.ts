export { unitIn, valueIn, type System } from '../../common/quantities/systems.js';
