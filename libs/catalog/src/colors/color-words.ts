import type { ColorFamily } from './families.js';

interface FamilyWords {
  /** What the family itself is called. */
  readonly names: string;
  /** Words that are always a colour of the family. */
  readonly shades: string;
  /** Things of that colour. They give way to a name or shade beside them: "Stone Blue" is only blue. */
  readonly things: string;
}

/**
 * In English, German, French, Spanish, Italian, Dutch, Portuguese, Swedish, Danish, Polish and Ukrainian.
 * Plurals and compounds need no entry. Two words that mean something else together are written as one.
 */
export const COLOR_WORDS: Readonly<Record<ColorFamily, FamilyWords>> = {
  Black: {
    names: `black schwarz noir noire negro negra nero nera neri zwart zwarte preto preta svart svarta sort sorte
      czarny czarna czarne czerń чорний чорна чорне`,
    shades: 'blk ebony onyx',
    things: `jet coal raven tar licorice liquorice obsidian caviar soot pitch phantom eclipse blackout panther
      ébène`,
  },
  White: {
    names: `white weiß blanc blanche blanco blanca bianco bianca bianchi wit witte branco branca vit vitt vita
      hvid hvidt hvide biały biała białe biel білий біла біле`,
    shades: 'wht offwhite ivory elfenbein ivoire marfil avorio ivoor marfim',
    things: `snow milk chalk pearl cloud alabaster porcelain eggshell coconut frost salt optic lily moonstone
      schnee perle perla neige nieve leche`,
  },
  Gray: {
    names: `gray grey grau gris grise grigio grigia grigi grijs grijze cinza cinzento cinzenta grå grått
      szary szara szare сірий сіра сіре`,
    shades: `gry charcoal anthracite anthrazit antracita antracite antraciet antracit antracyt graphite graphit
      grafite grafito grafit grafitowy gunmetal pewter popielaty marengo`,
    things: `slate ash smoke smoky steel cement concrete fog mist dove shale lead asphalt granite flint iron carbon
      shadow storm pebble rock heather zinc basalt elephant dolphin turtledove labradorite meteor
      schiefer ardoise pizarra plomo fumo chumbo`,
  },
  Beige: {
    names: 'beige beis bege beżowy beżowa beżowe beż бежевий бежева бежеве',
    shades: `cream creme crema kremowy ecru écru taupe khaki nude greige oatmeal champagne champagner champán
      crudo tortora`,
    things: `sand stone natural natur naturel naturale linen bone oat almond wheat straw parchment canvas muslin
      vanilla biscuit buff dune desert flax putty mushroom oyster fawn latte rope raffia sandstone birch dust
      sable arena sabbia zand areia piaskowy mandel sahne cru`,
  },
  Brown: {
    names: `brown braun marron marrón marrone marroni bruin bruine marrom castanho castanha brun brune brunt bruna
      brązowy brązowa brązowe brąz коричневий коричнева коричневе`,
    shades: `brn tan camel chocolate chocolat schoko cioccolato cognac mocha mokka espresso chestnut mahogany
      umber sepia sienna bronze bronce bronzo brons`,
    things: `coffee café caffè cocoa walnut hazel hazelnut caramel toffee tobacco cinnamon nutmeg teak oak bark mud
      earth saddle whiskey whisky pecan acorn truffle cork wood tortoise tortoiseshell havana brandy cappuccino
      leather cuoio cuero noisette`,
  },
  Red: {
    names: `red rot rouge rojo roja rosso rossa rossi rood rode vermelho vermelha röd rött röda rødt
      czerwony czerwona czerwone czerwień червоний червона червоне`,
    shades: `burgundy maroon crimson scarlet oxblood vermilion carmine claret bordeaux bordo bordowy burdeos burgund
      granate vinho бордовий бордова бордове`,
    things: `wine cherry ruby garnet brick merlot cranberry tomato poppy chili cardinal strawberry pomegranate
      cabernet port berry carnelian wein vino cerise kirsch`,
  },
  Pink: {
    names: 'pink rosa rose roze rosado rosada lyserød różowy różowa różowe róż рожевий рожева рожеве',
    shades: 'fuchsia fuschia fucsia fuksja magenta blush rosy',
    things: `salmon flamingo bubblegum peony raspberry petal watermelon carnation blossom powder
      lachs saumon salmone zalm framboise himbeer cipria`,
  },
  Orange: {
    names: `orange naranja arancione arancio oranje laranja pomarańczowy pomarańczowa pomarańczowe
      помаранчевий помаранчева помаранчеве`,
    shades: 'tangerine terracotta terrakotta terracota',
    things: `rust coral peach apricot amber copper pumpkin papaya mango clementine mandarin ginger paprika persimmon
      clay melon rost rouille roest koralle corail corallo koraal kupfer cuivre cobre rame koper abricot`,
  },
  Yellow: {
    names: `yellow gelb jaune amarillo amarilla giallo gialla gialli geel gele amarelo amarela gul gult gula
      żółty żółta żółte жовтий жовта жовте`,
    shades: 'mustard ochre ocher ocker ocre oker senf moutarde mostaza senape mosterd mostarda musztardowy',
    things: `lemon canary butter honey saffron banana sunflower sunshine maize corn citrine daffodil marigold curry
      citron zitrone limón limone`,
  },
  Green: {
    names: `green grün gruen vert verte verde verdi groen groene grön grönt gröna grønne
      zielony zielona zielone zieleń зелений зелена зелене`,
    shades: 'grn olive oliv oliva olijf oliwkowy emerald smaragd émeraude esmeralda smeraldo chartreuse kaki',
    things: `mint sage forest moss lime army hunter jade pine fern pistachio seafoam kelly military leaf grass basil
      eucalyptus avocado algae spruce evergreen cactus loden peridot malachite chrysoprase seaweed ivy sprout
      seaglass menthe menta minze miętowy salbei sauge salvia militare`,
  },
  Blue: {
    names: `blue blau bleu bleue azul azules azuis blu blauw blauwe blå blått niebieski niebieska niebieskie
      синій синя синє`,
    shades: `navy nvy cobalt kobalt cobalto indigo azure azur azzurro azzurra celeste cyan cerulean ultramarine
      turquoise türkis tuerkis turquesa turchese turkoois turkos turkusowy teal periwinkle marino marinho
      granatowy granatowa granatowe błękitny błękitna błękit блакитний блакитна блакитне голубий голуба голубе`,
    things: `sky ocean sea marine mariner midnight denim jean chambray ink royal aqua aquamarine sapphire petrol
      petróleo petrolio cornflower blueberry lagoon atlantic pacific water lake glacier ice lapis azurite peacock
      cadet capri saxe ciel cielo mare`,
  },
  Purple: {
    names: `purple violet violett violette violeta viola lila morado morada púrpura paars paarse roxo roxa lilla
      fioletowy fioletowa fioletowe fiolet фіолетовий фіолетова фіолетове`,
    shades: 'lilac lilas lavender lavendel lavande lavanda mauve malva flieder aubergine eggplant pourpre',
    things: 'plum grape amethyst orchid mulberry iris wisteria fig blackberry prune pflaume prugna berenjena',
  },
  Gold: {
    names: `gold golden doré dorée oro dorado dorada dorato goud gouden ouro dourado dourada guld gylden
      złoty złota złote złoto золотий золота золоте`,
    shades: 'gld vermeil',
    things: 'or brass gilt messing laiton ottone',
  },
  Silver: {
    names: `silver silber silbern argent argenté argentée plata plateado plateada argento zilver zilveren prata
      prateado prateada sølv srebrny srebrna srebrne srebro срібний срібна срібне`,
    shades: 'slv',
    things:
      'sterling platinum chrome nickel titanium aluminum aluminium stainless stainlesssteel rhodium metal',
  },
  Multicolor: {
    names: `multicolor multicolour multicolored multicoloured multicolore multi mehrfarbig bunt veelkleurig
      meerkleurig multicolorido flerfärgad flerfarvet wielokolorowy wielokolorowa
      різнокольоровий різнокольорова різнокольорове`,
    shades: 'rainbow regenbogen colorful colourful',
    things: '',
  },
};

/** A pattern is multicoloured only if nothing says which colour it has. */
export const PATTERN_WORDS = `floral flower print printed pattern patterned stripe striped check checked plaid tartan
  dot polka paisley leopard zebra camo camouflage tiedye patchwork assorted gemustert gestreift imprimé rayé
  estampado fantasia`;

/** What may stand before a colour in one word, as in "dunkelrot". */
export const MODIFIERS = `dark light pale deep bright hot off neon pastel pastell dunkel hell mittel alt tief zart
  donker licht oud mörk mørke ljus lys lyse ciemno jasno`;

/** The names that are safe to find at the end of any word, as in "taubenblau". "Red" would be found in "tailored". */
export const COMPOUND_ENDINGS = `black white grey gray brown yellow green blue schwarz weiß grau braun gelb grün gruen
  blau zwart grijs bruin groen blauw rood geel roze svart grön blå hvid`;

/** Names of a family that a shopper more likely types with another meaning. */
export const OTHER_MEANINGS = `rose sort sorte rod rode wit vita viola bunt multi argent gra bla`;

/** By language, those of them that its own shoppers do mean as a colour. A search has no accents: "blå" is "bla". */
export const OWN_NAMES: Readonly<Record<string, string>> = {
  de: 'bunt',
  fr: 'rose',
  it: 'viola',
  nl: 'rode wit',
  sv: 'röd blå grå vita',
};
