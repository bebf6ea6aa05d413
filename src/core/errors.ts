/** oneleaf could not run, for a reason that the user can mend. Shown without a stack trace; the exit code is 2. */
export class UserError extends Error {
  constructor(
    message: string,
    /** The way out, as a command where there is one. */
    readonly help: string,
  ) {
    super(message);
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
