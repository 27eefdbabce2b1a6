import { area, box, CREAM, dot, line, mirrored, type Drawing } from './svg.js';

const TORSO = 'M84 48L66 55V158H134V55L116 48';
const SLEEVE = 'M66 55Q54 60 50 78L36 144L53 148L68 94';
const CUFF = 'M36 144L35 150L52 154L53 148';
const HOOD = 'M78 54Q74 24 100 24Q126 24 122 54L100 66';
const HOOD_OPENING = 'M87 49Q86 34 100 34Q114 34 113 49L100 59';
const COLLAR = 'M84 36H116L118 52L100 60L82 52';

export const GARMENTS = {
  jacket: ({ main, shade, tint, trim }) => [
    mirrored(area(SLEEVE, main), area(CUFF, shade)),
    area(TORSO, main),
    area(HOOD, tint),
    area(HOOD_OPENING, shade),
    mirrored(line('M67 94V158H100M66 80L100 86', shade), line('M82 116L77 138', trim)),
    line('M100 62V158', trim),
  ],
  puffer: ({ main, shade, trim }) => [
    mirrored(area('M68 54Q50 56 45 78Q34 112 33 144L54 149L68 104', main), area(CUFF, shade)),
    box(62, 49, 76, 111, 13, main),
    mirrored(
      line(
        'M64 74Q82 79 100 76M64 95Q82 100 100 97M64 116Q82 121 100 118M64 137Q82 142 100 139M63 70V146M45 82L62 87M40 103L61 108M36 124L57 129',
        shade,
      ),
    ),
    area(COLLAR, shade),
    line('M100 38V159', trim),
  ],
  parka: ({ main, shade, trim }) => [
    mirrored(area(SLEEVE, main), area(CUFF, shade)),
    area('M84 48L66 55V112L60 176H140L134 112V55L116 48', main),
    dot(100, 43, 23, main),
    dot(100, 45, 17, CREAM),
    dot(100, 46, 11, shade),
    mirrored(box(69, 130, 21, 26, 3, shade), line('M67 92V114H100', shade), line('M71 137H88', trim)),
    line('M100 68V174', shade, 7),
    ...[78, 102, 126, 150].map((y) => dot(100, y, 2, trim)),
  ],
  vest: ({ main, shade, trim }) => [
    area('M84 48L68 54Q72 84 59 96V156Q100 166 141 156V96Q128 84 132 54L116 48', main),
    mirrored(
      line('M69 78H100M60 100H100M60 120H100M60 140H100', shade),
      line('M68 54Q72 84 59 96', shade, 4),
    ),
    area(COLLAR, shade),
    line('M100 38V160', trim),
  ],
  fleece: ({ main, shade, tint, trim }) => [
    mirrored(area(SLEEVE, main), area(CUFF, shade)),
    area(TORSO, main),
    area('M84 48L66 55V80H134V55L116 48', tint),
    area(COLLAR, shade),
    box(109, 88, 18, 19, 3, shade),
    line('M67 158H133', shade, 5),
    line('M100 38V96M111 93H125', trim),
  ],
  hoodie: ({ main, shade, tint, trim }) => [
    mirrored(area(SLEEVE, main), area(CUFF, shade)),
    area(TORSO, main),
    area(HOOD, tint),
    area(HOOD_OPENING, shade),
    area('M84 116H116L124 142H76', shade),
    line('M68 157H132', shade, 7),
    mirrored(line('M93 63V88', trim)),
  ],
  longsleeve: ({ main, shade, tint, trim }) => [
    mirrored(area('M85 46L66 53Q55 58 51 78L38 152L51 154L70 88', tint)),
    area('M85 46Q100 60 115 46L131 84L128 120L131 162H69L72 120L69 84', main),
    line('M85 46Q100 60 115 46', shade, 4),
    line('M116 153H124', trim, 3),
  ],
  tee: ({ main, shade, trim }) => [
    area('M84 44Q100 58 116 44L140 52L164 84L144 97L134 84V160H66V84L56 97L36 84L60 52', main),
    line('M84 44Q100 58 116 44', shade, 4),
    line('M82 102L94 84L102 95L107 89L118 102Z', trim),
  ],
  pants: ({ main, shade, trim }) => [
    area('M71 32H129L138 172H112L100 78L88 172H62', main),
    box(69, 28, 62, 10, 2, shade),
    mirrored(line('M84 39Q82 54 70 56M66 124H92', shade), box(70, 84, 15, 21, 2, shade)),
    line('M100 38V66', shade),
    dot(100, 33, 2.5, trim),
  ],
  shorts: ({ main, shade, trim }) => [
    area('M62 62H138L152 138L108 144L100 106L92 144L48 138', main),
    box(60, 54, 80, 12, 3, shade),
    mirrored(line('M78 67Q74 86 58 88M50 132L93 138', shade), line('M99 61L94 80', trim)),
  ],
  sock: ({ main, shade, trim }) => [
    area('M94 36H134V122Q136 138 122 146L80 166Q62 172 56 158Q52 146 66 138L94 116', main),
    area('M134 116Q138 138 118 148Q108 126 134 116M70 136Q84 146 84 164Q62 173 56 158Q52 146 70 136', shade),
    box(92, 32, 44, 14, 3, shade),
    line('M95 58H133M95 67H133', trim, 4),
  ],
  beanie: ({ main, shade, tint, trim }) => [
    dot(100, 50, 14, tint),
    area('M54 126Q52 62 100 62Q148 62 146 126', main),
    mirrored(line('M92 66Q72 86 74 122', shade)),
    line('M100 66V122', shade),
    box(48, 120, 104, 32, 8, shade),
    box(118, 129, 17, 13, 2, trim),
  ],
  cap: ({ main, shade, trim }) => [
    dot(116, 62, 5, shade),
    area('M68 116Q68 62 116 63Q162 64 162 122Q114 130 68 116', main),
    area('M68 114Q44 120 28 136Q60 132 84 142Q110 140 130 125Q100 116 68 114', shade),
    line('M116 65Q132 88 128 122', shade),
    box(88, 88, 21, 14, 3, trim),
  ],
  glove: ({ main, shade, trim }) => [
    line('M85 100L80 52M101 100V42M116 100L121 48M128 108L140 66M86 124L56 96', main, 16),
    area('M77 92H137L129 144H81', main),
    box(77, 138, 56, 30, 5, shade),
    line('M84 149H126', trim, 4),
    line('M88 102H124M90 110H122', shade),
  ],
} satisfies Record<string, Drawing>;
