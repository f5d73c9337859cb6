/** Why a command will not go on, and what to do about it. It is printed with no stack, and exits with 1. */
export class Refusal extends Error {}
