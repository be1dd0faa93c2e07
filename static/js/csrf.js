/** Read afresh each time: signing in, in this tab or another, changes it. */
export function csrfToken() {
  return /(?:^|; )strilka_csrf=([^;]*)/.exec(document.cookie)?.[1] ?? "";
}
