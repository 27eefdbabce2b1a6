import {
  IconArrowsSort,
  IconBuildingStore,
  IconBuildingWarehouse,
  IconChartBar,
  IconCoin,
  IconFileImport,
  IconFilter,
  IconFlask,
  IconHistory,
  IconHome,
  IconKey,
  IconBan,
  IconLanguage,
  IconLayoutGrid,
  IconListDetails,
  IconPackage,
  IconPalette,
  IconRefresh,
  IconRocket,
  IconSearch,
  IconSettings,
  IconShieldLock,
  IconSparkles,
  IconTags,
  IconTrash,
  IconWorld,
  type Icon,
} from '@tabler/icons-react';
import type { ComponentType } from 'react';
import { hasHistory, isKind, KINDS } from '../api/resources';

/** A screen's module. `Editor` is served at `edit` below it. */
export interface ScreenModule {
  readonly Screen: ComponentType;
  readonly Editor?: ComponentType;
}

export interface Screen {
  readonly path: string;
  /** Absent for one that the menu does not list. */
  readonly label?: string;
  readonly icon: Icon;
  /** A key needs one of these. */
  readonly actions: readonly string[];
  readonly load: () => Promise<ScreenModule>;
}

const READING_VERSIONS = [...Object.keys(KINDS).filter(isKind).filter(hasHistory), 'settings'].map(
  (kind) => `${kind}:read`,
);

export const SECTIONS: Readonly<Record<string, readonly Screen[]>> = {
  Results: [
    {
      path: 'home',
      label: 'Home',
      icon: IconHome,
      actions: ['reports:read'],
      load: () => import('../home/home'),
    },
    {
      path: 'reports',
      label: 'Reports',
      icon: IconChartBar,
      actions: ['reports:read'],
      load: () => import('../reports/reports'),
    },
    {
      path: 'experiments',
      label: 'Experiments',
      icon: IconFlask,
      actions: ['experiments:read'],
      load: () => import('../experiments/experiments'),
    },
  ],
  Merchandising: [
    {
      path: 'collections',
      label: 'Collections',
      icon: IconLayoutGrid,
      actions: ['collections:read'],
      load: () => import('../merchandising/collections'),
    },
    {
      path: 'searches',
      label: 'Searches',
      icon: IconSearch,
      actions: ['rules:read'],
      load: () => import('../merchandising/searches'),
    },
    {
      path: 'arrange',
      icon: IconLayoutGrid,
      actions: ['rules:read'],
      load: () => import('../merchandising/arrange'),
    },
    {
      path: 'products',
      label: 'Products',
      icon: IconPackage,
      actions: ['products:read'],
      load: () => import('../products/products'),
    },
    {
      path: 'blocks',
      label: 'Blocks',
      icon: IconSparkles,
      actions: ['blocks:read'],
      load: () => import('../blocks/blocks'),
    },
    {
      path: 'attributes',
      label: 'Attributes',
      icon: IconTags,
      actions: ['attributes:read'],
      load: () => import('../attributes/attributes'),
    },
    {
      path: 'sort-orders',
      label: 'Sort orders',
      icon: IconArrowsSort,
      actions: ['sort-orders:read'],
      load: () => import('../sorts/sort-orders'),
    },
    {
      path: 'filter-sets',
      label: 'Filter sets',
      icon: IconFilter,
      actions: ['filter-sets:read'],
      load: () => import('../grid/filter-sets'),
    },
    {
      path: 'breakouts',
      label: 'Breakouts',
      icon: IconPalette,
      actions: ['breakouts:read'],
      load: () => import('../grid/breakouts'),
    },
    {
      path: 'synonyms',
      label: 'Synonyms',
      icon: IconLanguage,
      actions: ['synonyms:read'],
      load: () => import('../merchandising/synonyms'),
    },
    {
      path: 'blocked-suggestions',
      label: 'Blocked suggestions',
      icon: IconBan,
      actions: ['blocked-suggestions:read'],
      load: () => import('../merchandising/blocked-suggestions'),
    },
  ],
  'B2B and markets': [
    {
      path: 'catalogs',
      label: 'Catalogs',
      icon: IconListDetails,
      actions: ['catalogs:read'],
      load: () => import('../trade/catalogs'),
    },
    {
      path: 'company-locations',
      label: 'Company locations',
      icon: IconBuildingStore,
      actions: ['company-locations:read'],
      load: () => import('../trade/company-locations'),
    },
    {
      path: 'markets',
      label: 'Markets',
      icon: IconWorld,
      actions: ['markets:read'],
      load: () => import('../trade/markets'),
    },
    {
      path: 'inventory-locations',
      label: 'Inventory locations',
      icon: IconBuildingWarehouse,
      actions: ['inventory-locations:read'],
      load: () => import('../trade/inventory-locations'),
    },
    {
      path: 'prices',
      label: 'Price check',
      icon: IconCoin,
      actions: ['products:read'],
      load: () => import('../trade/price-check'),
    },
  ],
  Data: [
    {
      path: 'start',
      label: 'Get started',
      icon: IconRocket,
      actions: ['products:write'],
      load: () => import('../data/start'),
    },
    {
      path: 'import',
      label: 'Import',
      icon: IconFileImport,
      actions: ['products:write', 'orders:write', 'imports:read'],
      load: () => import('../data/import'),
    },
    {
      path: 'status',
      label: 'Sync and index',
      icon: IconRefresh,
      actions: ['index:read', 'shopify:read', 'signals:read'],
      load: () => import('../data/status'),
    },
    {
      path: 'settings',
      label: 'Settings',
      icon: IconSettings,
      actions: ['settings:read'],
      load: () => import('../data/settings'),
    },
    {
      path: 'storefront-tokens',
      label: 'Storefront tokens',
      icon: IconKey,
      actions: ['storefront-tokens:read'],
      load: () => import('../data/tokens'),
    },
    {
      path: 'api-keys',
      label: 'Admin keys',
      icon: IconShieldLock,
      actions: ['api-keys:read'],
      load: () => import('../data/keys'),
    },
    {
      path: 'deleted',
      label: 'Recently deleted',
      icon: IconTrash,
      actions: READING_VERSIONS,
      load: () => import('../history/deleted'),
    },
    {
      path: 'history',
      icon: IconHistory,
      actions: READING_VERSIONS,
      load: () => import('../history/history'),
    },
    {
      path: 'audit-log',
      label: 'Audit log',
      icon: IconHistory,
      actions: ['audit-log:read'],
      load: () => import('../history/audit-log'),
    },
  ],
};

export const SCREENS = Object.values(SECTIONS).flat();
