export { cwlIds } from "../ids.js";
