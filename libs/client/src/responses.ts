export interface Picture {
  src: string;
  alt: string;
}

export interface Swatch {
  color?: string | null;
  image?: string | null;
}

export interface ProductOption {
  code: string;
  name: string;
  values: { value: string; swatch?: Swatch | null }[];
}

export interface Variant {
  id: number;
  title: string;
  sku?: string | null;
  barcode?: string | null;
  price?: string | null;
  compare_at_price?: string | null;
  currency: string;
  available?: boolean | null;
  position: number;
  inventory_policy: string;
  featured_media?: Picture | null;
  selected_options: { name: string; value: string }[];
  metafields?: Record<string, unknown> | null;
  quantity_rule?: { minimum: number; maximum?: number | null; increment: number } | null;
  price_breaks?: { minimum_quantity: number; price: string }[] | null;
}

export interface Product {
  /** A tile's is its first variant's. `productIdOf` gives the product's in both cases. */
  id: number;
  __typename?: 'Product' | 'Variant';
  product_id?: number | null;
  variant_id?: number | null;
  handle?: string | null;
  title?: string | null;
  body_html?: string | null;
  vendor?: string | null;
  product_type?: string | null;
  category?: string | null;
  tags?: string[] | null;
  named_tags: Record<string, unknown>;
  available?: boolean | null;
  price_range: {
    from?: number | null;
    to?: number | null;
    compare_at_price?: number | null;
    currency: string;
  };
  created_at?: string | null;
  updated_at?: string | null;
  published_at?: string | null;
  images: Picture[];
  featured_media?: Picture | null;
  options_v2: ProductOption[];
  metafields: Record<string, unknown>;
  calculated: Record<string, unknown>;
  variants: Variant[];
  first_or_matched_variant: Variant;
}

export interface FilterValue {
  value: string;
  label: string;
  count: number;
  selected: boolean;
  swatch?: Swatch | null;
  children?: FilterValue[];
}

export interface Filter {
  code: string;
  label: string;
  type: 'list' | 'tree' | 'toggle' | 'range';
  values?: FilterValue[] | null;
  min?: number | null;
  max?: number | null;
  /** On a range whose bounds are Unix seconds. */
  isDate?: boolean | null;
}

export interface Banner {
  id: string;
  image: Picture;
  mobileImage?: Picture | null;
  link?: string | null;
  position?: number | null;
  width?: number | null;
  height?: number | null;
}

export interface Meta {
  appliedRules: string[];
  warnings: string[];
  /** The visitor's arm in each experiment that the answer depended on. */
  experiments?: Record<string, string>;
  redirect?: { url?: string };
  variantBreakouts?: { optionCode?: string }[];
  search?: {
    /** `exact`, `corrected`, `partial`, `meaning` or `none`. */
    match: string;
    correctedQuery?: string | null;
    understood: { text: string; condition: string }[];
  };
}

export interface Facets {
  facets: Record<string, Record<string, number>>;
  facetRanges: Record<string, { min?: number; max?: number }>;
  filters?: Filter[];
  totalResults: number;
  attributionToken: string;
  _meta?: Meta;
}

export interface ProductPage extends Facets {
  results: Product[];
  related?: Product[];
  page: number;
  totalPages: number;
  resultsPerPage: number;
  banners?: Banner[];
  block?: { id: string; title: string; anchor_type: string; strategy_type: string };
  _training?: boolean;
}

export interface Suggestions {
  matchedQueries: { query_text: string; num_searches: number }[];
  products: Product[];
  originalQuery: string;
  normalizedQuery: string;
  _meta?: Meta;
}

export interface SortOrders {
  sortOrders: { code: string; nickname: string }[];
}

export interface Collections {
  collections: { handle: string; id?: number | null; title: string }[];
}

export interface FoundItem {
  code: string;
  status: 'found' | 'ambiguous' | 'not_found';
  product?: Product | null;
  variant?: Variant | null;
  /** After the variant's quantity rule. */
  quantity?: number | null;
  unit_price?: string | null;
}

export interface Lookup {
  items: FoundItem[];
}
