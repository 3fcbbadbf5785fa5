/** News that has no place on the page in view, such as the end of an upload that was begun on another. */
import { currentPlace } from "../navigation/address";
import { Icon } from "./Icon";
import { useKept } from "./kept";

export interface Message {
  tone: "info" | "warn" | "bad";
  title: string;
  text?: string;
  link?: { href: string; name: string };
}

const useMessages = () => useKept<Message[]>("messages", []);

export function useTell() {
  const [, setMessages] = useMessages();
  const dismiss = (title: string) => setMessages((all) => all.filter((message) => message.title !== title));
  function tell(message: Message) {
    dismiss(message.title);
    setMessages((all) => [...all, message]);
  }
  return {
    tell,
    dismiss,
    /** Call it as work begins. What it gives tells the message only if the page has been left, and says whether it has. */
    onceLeft: () => {
      const place = currentPlace();
      return (message: Message) => {
        const hasLeft = currentPlace() !== place;
        if (hasLeft) tell(message);
        return hasLeft;
      };
    },
  };
}

/** Each stays until it is dismissed. */
export function Messages() {
  const [messages] = useMessages();
  const { dismiss } = useTell();
  return (
    <div className="messages">
      {messages.map(({ tone, title, text, link }) => (
        <div key={title} className={`notice ${tone}`}>
          <p role={tone === "info" ? "status" : "alert"}>
            <strong>{title}</strong> {text}{" "}
            {link && (
              <a href={link.href} onClick={() => dismiss(title)}>
                {link.name}
              </a>
            )}
          </p>
          <button className="button quiet" aria-label={`Dismiss: ${title}`} onClick={() => dismiss(title)}>
            <Icon name="cross" />
          </button>
        </div>
      ))}
    </div>
  );
}
