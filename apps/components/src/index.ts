import { BlockElement } from './elements/block';
import { CollectionElement } from './elements/collection';
import { PredictiveSearchElement } from './elements/predictive-search';
import { QuickOrderElement } from './elements/quick-order';
import { SearchElement } from './elements/search';
import './styles/index.css';

export { addLines } from './cart';
export { h, keepingFocus, type Child } from './dom';
export type { Labels } from './english';
export { label } from './labels';
export { picture } from './parts/picture';
export { money, variantPrice } from './parts/price';
export { swatch } from './parts/swatch';
export { configure, currentClient, type CartLine, type Settings } from './settings';
export { savedScroll, saveScroll } from './scroll';
export { track } from './track';

export function defineElements(): void {
  customElements.define('planogram-collection', CollectionElement);
  customElements.define('planogram-search', SearchElement);
  customElements.define('planogram-predictive-search', PredictiveSearchElement);
  customElements.define('planogram-block', BlockElement);
  customElements.define('planogram-quick-order', QuickOrderElement);
}
