export interface Material {
  readonly name: string;
  /** Completes a sentence that begins "Made with". */
  readonly pitch: string;
  readonly waterproof?: boolean;
}

export const MATERIALS = {
  laminate: {
    name: 'Laminated nylon',
    pitch: 'three-layer laminated nylon, waterproof and taped at every seam',
    waterproof: true,
  },
  coated: {
    name: 'Coated polyester',
    pitch: 'coated polyester that stays waterproof through days of rain',
    waterproof: true,
  },
  ripstop: { name: 'Ripstop nylon', pitch: 'ripstop nylon that weighs little and resists snags' },
  recycled: { name: 'Recycled polyester', pitch: 'recycled polyester that dries quickly and wears well' },
  stretch: { name: 'Stretch nylon', pitch: 'a stretch nylon weave that moves with you' },
  down: { name: 'Down', pitch: 'lofty down, for the most warmth at the least weight' },
  synthetic: { name: 'Synthetic fill', pitch: 'synthetic insulation that stays warm when damp' },
  fleece: { name: 'Recycled fleece', pitch: 'soft recycled fleece that traps heat and breathes' },
  merino: { name: 'Merino wool', pitch: 'fine merino wool that stays fresh for days' },
  cotton: { name: 'Organic cotton', pitch: 'organic cotton that softens with every wash' },
  canvas: { name: 'Waxed canvas', pitch: 'waxed canvas that shrugs off scuffs and ages well' },
  leather: { name: 'Leather', pitch: 'full-grain leather over a waterproof lining', waterproof: true },
  suede: { name: 'Suede', pitch: 'supple suede that needs no breaking in' },
  mesh: { name: 'Mesh', pitch: 'an open mesh that drains fast and keeps feet cool' },
  rubber: {
    name: 'Rubber',
    pitch: 'a waterproof rubber shell that stays flexible in deep cold',
    waterproof: true,
  },
  steel: { name: 'Stainless steel', pitch: 'stainless steel that takes years of knocks' },
  titanium: { name: 'Titanium', pitch: 'titanium, which is very light and never rusts' },
  aluminum: { name: 'Aluminum', pitch: 'anodized aluminum, light and stiff' },
  carbon: { name: 'Carbon fiber', pitch: 'carbon fiber that damps vibration and saves weight' },
  polymer: { name: 'Polycarbonate', pitch: 'a sealed, waterproof polycarbonate housing', waterproof: true },
} as const satisfies Record<string, Material>;
