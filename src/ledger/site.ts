/** A line of a test, as the macro saw it. */
export interface Site {
  /** `file:line:column`. */
  readonly at: string;
  /** The function as it was written, such as `Users.find`. */
  readonly name: string;
  /** The whole call as it was written, if there was one. */
  readonly text?: string;
}
