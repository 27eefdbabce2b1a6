import type { Configuration } from './configuration.js';
import type { SettingsBody } from './resources.js';

export const SETTINGS_ID = 'store';
export const DEFAULT_SETTINGS: SettingsBody = { currency: 'USD', timeZone: 'UTC' };

export function settingsOf(configuration: Configuration): SettingsBody {
  return configuration.body('settings', SETTINGS_ID) ?? DEFAULT_SETTINGS;
}
