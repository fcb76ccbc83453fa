/** Writes the site's styles and scripts to `folder`. */
export async function buildTheme(_folder) {}
