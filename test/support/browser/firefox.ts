import type { LaunchOptions } from 'puppeteer-core';
import { findProgram } from '../find-program.js';

/** How puppeteer starts the system's Firefox. */
export function firefoxOptions(): LaunchOptions {
  const executablePath =
    process.env.FIREFOX_PATH ||
    findProgram(['firefox-esr', 'firefox'], ['/Applications/Firefox.app/Contents/MacOS']);
  if (!executablePath) throw new Error('Firefox is not installed. Install it, or name it in FIREFOX_PATH.');
  return {
    browser: 'firefox',
    executablePath,
    headless: true,
    timeout: 90_000,
    // Media features, input methods and the collector are out of WebDriver's reach: see firefox-driver.ts.
    args: ['--remote-allow-system-access'],
    // Without this variable, a release build ignores `services.settings.server`.
    env: { ...process.env, MOZ_REMOTE_SETTINGS_DEVTOOLS: '1' },
    extraPrefsFirefox: {
      // With no names and no proxy, whatever service is left on has no way out. Tests use 127.0.0.1.
      'network.dns.disabled': true,
      'network.proxy.type': 0,
      'network.trr.mode': 5,
      'network.captive-portal-service.enabled': false,
      'network.connectivity-service.enabled': false,
      'services.settings.server': 'data:,#remote-settings-dummy/v1',
      'dom.push.connection.enabled': false,
      'intl.accept_languages': 'en-US',
      // Scrollbars take room and clicks, and the wheel moves at once, as in the tests' Chromium.
      'widget.gtk.overlay-scrollbars.enabled': false,
      'general.smoothScroll': false,
      'mousewheel.system_scroll_override.enabled': false,
      // Or a pause of 300 ms between the driver's two commands would turn a tap into nothing.
      'apz.max_tap_time': 60_000,
      // A script may read the clipboard without the prompt that no test could answer.
      'dom.events.testing.asyncClipboard': true,
    },
  };
}
