/** Without spaces, hyphens and underscores, and with ASCII letters in lower case. */
export function looseName(name: string): string {
  return name.replace(/[ _-]/g, '').replace(/[A-Z]/g, (letter) => letter.toLowerCase());
}
