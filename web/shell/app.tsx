import { SearchX } from "lucide-preact";
import { route } from "../lib/route.ts";
import { actor, may } from "../lib/session.ts";
import { Empty } from "../ui/empty.tsx";
import { Page } from "../ui/page.tsx";
import { Spinner } from "../ui/spinner.tsx";
import { Boundary } from "./boundary.tsx";
import { IgnoredNotice } from "./ignored-notice.tsx";
import { SCREENS } from "./screens.ts";
import { Sidebar } from "./sidebar.tsx";
import { SignIn } from "./sign-in.tsx";
import { Toast } from "./toast.tsx";

export function App() {
  if (actor.value === undefined) return <Spinner label="Signing in" />;
  if (actor.value === null) return <SignIn />;
  const screens = SCREENS.filter(({ roles }) => may(...roles));
  const [name, id] = route.value.segments;
  const screen = name ? screens.find((each) => each.name === name) : screens[0];
  return (
    <div class="app" key={actor.value.name}>
      <Sidebar screens={screens} current={screen} />
      <main>
        <Boundary key={`${name}/${id}`}>
          {!screen ? (
            <Page title="Not found">
              <Empty icon={SearchX} title="There is no such screen for your key" />
            </Page>
          ) : id && screen.Item ? (
            <screen.Item id={id} />
          ) : (
            <screen.List />
          )}
        </Boundary>
      </main>
      <IgnoredNotice />
      <Toast />
    </div>
  );
}
