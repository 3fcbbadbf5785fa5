import { useEffect, useLayoutEffect, useRef, type ReactNode } from "react";
import { addressOf, asLeft, pagePathOf, useAddress } from "../navigation/address";
import { SECTIONS } from "../navigation/links";
import { useKeptScroll } from "../navigation/useKeptScroll";

interface Props {
  title: string;
  /** The list that this page lies below. */
  section?: keyof typeof SECTIONS;
  actions?: ReactNode;
  children: ReactNode;
}

export function Page({ title, section, actions, children }: Props) {
  const heading = useRef<HTMLHeadingElement>(null);
  useEffect(() => {
    document.title = `${title} · Connect Gateway`;
  }, [title]);
  // No document loads, so the browser neither scrolls up nor tells a screen reader.
  useLayoutEffect(() => {
    scrollTo(0, 0);
    heading.current?.focus({ preventScroll: true });
  }, []);
  const { path, params } = useAddress();
  useKeptScroll(addressOf(pagePathOf(path), params));

  return (
    <>
      <div className="page-head">
        {section && (
          <a className="crumb" href={asLeft(SECTIONS[section].href)}>
            {section}
          </a>
        )}
        <h1 ref={heading} tabIndex={-1}>
          {title}
        </h1>
        {actions && <div className="actions">{actions}</div>}
      </div>
      {children}
    </>
  );
}
