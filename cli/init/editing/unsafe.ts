/** Why a config cannot be edited with certainty. The message ends the sentence "… was left alone: ". */
export class Unsafe extends Error {}
