import type { Department } from './kind.js';

const CLOTHIERS = [
  'Alderwick',
  'Brackenfold',
  'Drizzle & Dale',
  'Fellowmere',
  'Harrowpine',
  'Lichen Loom',
  'Norrowind',
  'Tarnhollow',
];
const SHOEMAKERS = ['Cobblecrag', 'Screewalk', 'Stonewend', 'Talusfoot'];
const PACK_MAKERS = ['Haulwick', 'Portage Wren', 'Strapwell Yard'];
const OUTFITTERS = ['Bivvy & Birch', 'Emberwold', 'Kettlecairn', 'Mossgate Supply', 'Owlridge'];

/** Invented brands. Each keeps to its trade, so that the vendor facet differs between collections. */
export const BRANDS: Readonly<Record<Department, readonly string[]>> = {
  jackets: CLOTHIERS,
  clothing: CLOTHIERS,
  accessories: CLOTHIERS,
  footwear: SHOEMAKERS,
  bags: PACK_MAKERS,
  camping: OUTFITTERS,
};

export const MODEL_NAMES: readonly string[] = `
  Alcove Arete Aspen Backwater Basalt Basin Beacon Bluff Boreal Bramble Butte Cairn Caldera Canyon Cedar
  Cinder Cirque Cloudline Corrie Cove Crag Crest Daybreak Delta Drift Dune Eddy Esker Estuary Fernway Firn
  Fjord Flint Foothill Glade Gorge Granite Gully Headland Heather Highline Inlet Juniper Kestrel Larch
  Ledge Meadow Mesa Moorland Moraine Northfork Outcrop Overlook Pinyon Plateau Quarry Ravine Ridgeway
  Rowan Saddle Sedge Serac Shale Skerry Solstice Spruce Switchback Tamarack Thicket Tideline Timber
  Treeline Tundra Upland Waypoint Willow`
  .trim()
  .split(/\s+/);

/** Most models have no edition. */
export const EDITIONS: readonly string[] = ['', '', '', '', '', '', 'II', 'Classic', 'Lite', 'Pro'];
