/** The user's preferences. One that is left out goes back to its default. */
export interface Media {
  readonly colorScheme?: 'light' | 'dark';
  readonly reducedMotion?: 'reduce' | 'no-preference';
  readonly forcedColors?: 'active' | 'none';
}

/** What Chromium and Firefox each have their own way to do. */
export interface Driver {
  emulateMedia(media: Media): Promise<void>;
  allowClipboard(): Promise<void>;
  collectGarbage(): Promise<void>;
  imeCompose(text: string): Promise<void>;
  imeAccept(text: string): Promise<void>;
  imeKey(key: string): Promise<void>;
}
