// What `ridley/model` exports of validation.

export { CHECKS, type Check } from "./checks.js";
export { type Finding, type ValidateOptions, validate } from "./validator.js";
