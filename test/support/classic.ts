export { classicSql } from '../../demo/classic/database.js';
