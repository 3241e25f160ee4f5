import { sendRequest, type ApiRequest } from './client.js';

export const MEDIA_TYPES = {
  dxf: 'image/vnd.dxf',
  svg: 'image/svg+xml',
  csv: 'text/csv',
  xlsx: 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet',
};
export type SheetFormat = 'csv' | 'xlsx';

/** The browser reads the object URL after the click has returned, so it cannot be revoked at once. */
const REVOKE_DELAY_MS = 60_000;

export function saveFile(name: string, content: Blob): void {
  const href = URL.createObjectURL(content);
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), REVOKE_DELAY_MS);
}

/** Downloads by script, because a plain link could carry neither the token nor the Accept header. */
export async function downloadSheet(request: ApiRequest, name: string, format: SheetFormat): Promise<void> {
  const response = await sendRequest({ ...request, headers: { Accept: MEDIA_TYPES[format] } });
  saveFile(`${name}.${format}`, await response.blob());
}
