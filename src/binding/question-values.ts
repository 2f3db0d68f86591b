// What puts values into a question. It loads for the first source that has a master, `where` or `params`.
export { linkValues } from './master-link.js';
export { questionOf } from './question-of.js';
