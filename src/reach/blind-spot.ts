// The answer to "was every call seen?".

/** Why some call of a subject may have gone unseen. With none, every call within Mockery's reach was seen. */
export type BlindSpot =
  /** No loaded file has a seam that leads to it. */
  | { readonly kind: 'no seam'; readonly hasPlugin: boolean }
  /** It has no seam of its own, and went to code that has none either. */
  | { readonly kind: 'handed over'; readonly at: string }
  /** A call came that may have been through this member or through another with the same function. */
  | { readonly kind: 'unattributed' }
  /** The project called a copy of it that a package had made for one object. */
  | { readonly kind: 'copied' }
  /** For a while a runner's mock took its calls. */
  | { readonly kind: 'displaced' }
  /** It has been watched only since the last code that could call it. */
  | { readonly kind: 'watched late' };
