/** The API page: Swagger UI on the service's own OpenAPI document. */

/** Defined by swagger-ui-bundle.js. */
declare const SwaggerUIBundle: (options: object) => { preauthorizeApiKey(scheme: string, token: string): void };

/** Absolute, because Swagger UI would otherwise send requests to the host's root and miss a proxy's path prefix. */
const SERVICE_URL = new URL('..', location.href).href;

const failure = document.getElementById('failure') as HTMLElement;
const signIn = document.getElementById('sign-in') as HTMLFormElement;

/** The token with which the user signed in to the web app in this tab, if any. */
function webAppToken(): string {
  try {
    return JSON.parse(sessionStorage.getItem('pitchline.token') ?? '""') as string;
  } catch {
    // A browser may forbid storage.
    return '';
  }
}

/** The page fetches the document itself, since a private service wants a token before Swagger UI could ask for one. */
async function showReference(token: string): Promise<void> {
  const headers: HeadersInit = token ? { Authorization: `Bearer ${token}` } : {};
  const response = await fetch(`${SERVICE_URL}openapi.json`, { headers });
  const body = (await response.json()) as { detail?: string };
  signIn.hidden = response.status !== 401;
  failure.textContent = response.ok ? '' : (body.detail ?? `The service answered ${response.status}.`);
  if (!response.ok) return;

  const ui = SwaggerUIBundle({
    dom_id: '#swagger-ui',
    spec: { ...body, servers: [{ url: SERVICE_URL.replace(/\/$/, '') }] },
    validatorUrl: null,
    deepLinking: true,
    defaultModelsExpandDepth: 0,
    // Highlighting a whole rulebook would freeze the page.
    syntaxHighlight: false,
    onComplete: () => token && ui.preauthorizeApiKey('token', token),
  });
}

function load(token: string): void {
  showReference(token).catch(() => (failure.textContent = 'The API description could not be loaded. Reload the page.'));
}

signIn.addEventListener('submit', (event) => {
  event.preventDefault();
  load((new FormData(signIn).get('token') as string).trim());
});
load(webAppToken());
