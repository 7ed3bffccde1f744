import { useRef, useState } from "preact/hooks";
import { forgetIgnored } from "./ignored.ts";

/** Something that a person starts, with whether it is under way and how it last failed. It never runs twice at once. */
export function useAction<Args extends unknown[]>(act: (...args: Args) => Promise<unknown>) {
  const [state, setState] = useState<{ isBusy: boolean; error?: unknown }>({ isBusy: false });
  const isRunning = useRef(false);
  async function run(...args: Args): Promise<void> {
    if (isRunning.current) return;
    isRunning.current = true;
    forgetIgnored();
    setState({ isBusy: true });
    try {
      await act(...args);
      setState({ isBusy: false });
    } catch (error) {
      setState({ isBusy: false, error });
    } finally {
      isRunning.current = false;
    }
  }
  return { ...state, run };
}
