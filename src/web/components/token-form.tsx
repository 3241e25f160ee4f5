import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { token } from '../api/client.js';

export function TokenForm(): VNode {
  const [typed, setTyped] = useState('');
  const submit = (event: Event): void => {
    event.preventDefault();
    token.set(typed.trim());
  };
  return (
    <form class="row" onSubmit={submit}>
      <label class="field grow">
        <span>Token</span>
        <input
          type="password"
          required
          pattern="[ -~]+"
          autocomplete="off"
          value={typed}
          onInput={(event) => setTyped(event.currentTarget.value)}
        />
      </label>
      <button class="primary">Sign in</button>
    </form>
  );
}
