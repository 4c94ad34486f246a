export type Listener = () => void;

/** One function that calls each listener in turn; undefined if there is none. */
export function inTurn(listeners: readonly Listener[]): Listener | undefined {
  if (listeners.length <= 1) return listeners[0];
  return () => {
    for (let index = 0; index < listeners.length; index++) listeners[index]();
  };
}
