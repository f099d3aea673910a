/** A number that YAML and JSON print digit for digit, which a double could not hold. */
export class ExactNumber {
  constructor(readonly digits: string) {}
}
