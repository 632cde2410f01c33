/** A page of docs/guide as the app imports it. The picture and the sample come with it, since the app may fetch nothing. */
export interface GuidePage {
  title: string;
  /** HTML of the first paragraph. */
  lead: string;
  /** HTML of all that follows, but for the sample and the picture. */
  body: string;
  sample?: { label: string; name: string; text: string };
  picture?: { alt: string; source: string };
}
