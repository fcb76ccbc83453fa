/** The `site` key of the settings. site-settings.schema.json describes each entry. */
export interface SiteSettings {
  title?: string;
  description?: string;
  language?: string;
  sourceUrl?: string;
}
