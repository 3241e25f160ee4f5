export { unitIn, valueIn, type System } from '../../quantities/systems.js';
