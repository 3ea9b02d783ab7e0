const RETRY_MS = 1000;

// Resolves to the server's answer; `refused` holds the reason when the action did not happen.
export async function post(action, body = {}) {
  try {
    const response = await fetch(`/page/${action}`, {
      method: "POST",
      body: body instanceof FormData ? body : JSON.stringify(body),
    });
    return response.ok ? await response.json() : { refused: `Ошибка песочницы: ${response.status}.` };
  } catch {
    return { refused: "Нет связи с песочницей." };
  }
}

export const fileUrl = (file) =>
  `/page/files/${file.file_id}/${encodeURIComponent(file.file_name ?? "photo.jpg")}`;

// Follows the sandbox by long polling. Returns a function that chooses whose chats are shown.
export function watch(onState, onConnection) {
  const chosen = JSON.parse(sessionStorage.getItem("chosen")) ?? {};
  let seen = "";
  let request;

  async function poll() {
    for (;;) {
      request = new AbortController();
      const { signal } = request;
      const state = await fetch(`/page/state?${new URLSearchParams({ ...chosen, seen })}`, { signal })
        .then((response) => response.json())
        .catch(() => null);
      if (signal.aborted) continue;
      onConnection(Boolean(state));
      seen = state?.version ?? "";
      if (state) {
        // Without this, a client created in another tab would take over this one.
        if (state.panes.client) chosen.client = state.panes.client.user.id;
        sessionStorage.setItem("chosen", JSON.stringify(chosen));
        onState(state);
      } else {
        await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
      }
    }
  }

  poll();
  return (role, id) => {
    chosen[role] = id;
    seen = "";
    request.abort();
  };
}
