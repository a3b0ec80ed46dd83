import NextLink from "next/link";
import type { ComponentProps, ReactNode } from "react";

/** A table holds hundreds of links to one page, so none of them prefetches. */
export function Link(props: ComponentProps<typeof NextLink>): ReactNode {
  return <NextLink prefetch={false} {...props} />;
}
