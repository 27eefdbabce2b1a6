import { DEFAULT_SETTINGS, SETTINGS_ID } from '@planogram/configuration';
import type { ResourceType } from '../resources/resource-type.js';
import { SettingsDto } from './settings.dto.js';

export const SETTINGS: ResourceType<'settings', SettingsDto> = {
  kind: 'settings',
  noun: 'settings',
  key: '',
  dto: SettingsDto,
  builtIn: new Map([[SETTINGS_ID, DEFAULT_SETTINGS]]),
  toBody: (dto) => ({ ...DEFAULT_SETTINGS, ...dto }),
  affected: () => 'all',
};
