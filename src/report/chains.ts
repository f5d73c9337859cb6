import type { Seen } from '../ledger/ledger';
import type { Site } from '../ledger/site';
import { history } from './calls';
import { asWritten, indent, paragraphs } from './text';

/** The link at which the code's calls left a chain. */
export function missedLink({ missedLink: link }: Seen): string | undefined {
  return (
    link &&
    paragraphs(
      'This link of the chain was never called as written:',
      indent(asWritten(link.spec.site)),
      history(link.spec, link.calls, []),
    )
  );
}

export function unseenResult(link: Site, chain: Site): string {
  return (
    `Mockery did not see what ${asWritten(link)} gave, so it cannot tell which calls went on from it. ` +
    `Write spy(${chain.name}) before the code runs.`
  );
}
