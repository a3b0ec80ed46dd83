import { usePathname } from "next/navigation";
import type { ReactNode } from "react";
import { ButtonLink } from "./button.tsx";
import { Empty } from "./states.tsx";
import { Pager, type Connection } from "./table.tsx";
import { useUrl } from "./url.tsx";

interface ListingProps {
  readonly page: Connection;
  readonly noun: string;
  /** What to do while there are none at all. */
  readonly advice: string;
  readonly children: ReactNode;
}

/** A page of a filtered list, or why it is empty. */
export function Listing({ page, noun, advice, children }: ListingProps): ReactNode {
  const path = usePathname();
  const { params } = useUrl();
  if (page.totalCount > 0)
    return (
      <>
        {children}
        <Pager page={page} noun={noun} />
      </>
    );
  if (params.size === 0) return <Empty title={`No ${noun}s yet`}>{advice}</Empty>;
  return (
    <Empty title={`No ${noun} matches`} actions={<ButtonLink href={path}>Clear the filters</ButtonLink>} />
  );
}
