import { useEffect, useId, useRef, type ReactNode } from "react";

interface Props {
  title: string;
  /** Names the button that goes ahead. */
  action: string;
  onAnswer: (confirmed: boolean) => void;
  children: ReactNode;
}

/** Asks before something that cannot be undone. The focus starts on its field, or on the button that backs out. */
export function Confirm({ title, action, onAnswer, children }: Props) {
  const id = useId();
  const dialog = useRef<HTMLDialogElement>(null);
  const goAhead = useRef<HTMLButtonElement>(null);
  useEffect(() => dialog.current?.showModal(), []);
  return (
    <dialog
      ref={dialog}
      className="card confirm"
      role="alertdialog"
      aria-labelledby={`${id}-title`}
      aria-describedby={id}
      onClose={(event) => {
        // React hands the event up, where it would close a dialog around this one.
        event.stopPropagation();
        onAnswer(event.currentTarget.returnValue === "yes");
      }}
    >
      <form
        method="dialog"
        onKeyDown={(event) => {
          // Enter in a field would press the first button, which backs out.
          if (event.key !== "Enter" || !(event.target instanceof HTMLInputElement)) return;
          event.preventDefault();
          event.currentTarget.requestSubmit(goAhead.current);
        }}
        onClick={(event) => {
          // The double click that opened it must not answer it.
          if (event.detail > 1) event.preventDefault();
        }}
      >
        <h2 id={`${id}-title`}>{title}</h2>
        <div id={id}>{children}</div>
        <div className="actions">
          <button className="button" formNoValidate>
            Go back
          </button>
          <button ref={goAhead} className="button danger" value="yes">
            {action}
          </button>
        </div>
      </form>
    </dialog>
  );
}
