import { area, box, CREAM, INK, line, type Drawing } from './svg.js';

const LUGS = 'M50 151H58M70 151H76M106 151H114M126 151H134M146 151H154';

export const SHOES = {
  boot: ({ main, shade, trim }) => [
    area('M48 60L94 54Q98 88 118 100L150 110Q164 116 164 138H44Q40 116 48 98', main),
    area('M44 138Q41 120 45 108Q68 112 72 138M142 108Q165 112 164 138H132Q132 118 142 108', shade),
    line('M49 60L92 54', shade, 10),
    line('M86 72L97 68M90 85L102 79M98 96L109 89M109 105L118 98', trim, 3),
    box(40, 135, 128, 14, 5, INK),
    line(LUGS, INK, 7),
  ],
  shoe: ({ main, shade, trim }) => [
    area('M36 82Q56 98 74 84L82 74Q110 100 150 108Q168 112 168 126H34Q30 104 36 82', main),
    area('M36 82Q30 104 34 126H60Q56 102 36 82', shade),
    line('M84 90L91 83M95 97L102 90M107 103L113 97M120 108L124 102', trim, 3),
    line('M68 118L78 104L96 118', shade, 4),
    line('M42 139H48M60 139H66M78 139H84M100 139H106M118 139H124M136 138H142M152 135L158 133', INK, 6),
    area('M32 123H150L170 120Q168 134 140 136H38Q30 134 32 123', CREAM),
  ],
  snowboot: ({ main, shade, trim }) => [
    area('M54 52H108L112 100L148 112Q162 118 162 138H50', main),
    area('M51 114Q88 124 118 102L148 112Q162 118 162 138H50', shade),
    box(48, 38, 66, 22, 10, CREAM),
    line('M97 70H109M98 82H110M99 94H111', trim, 3),
    box(44, 135, 122, 14, 5, INK),
    line(LUGS, INK, 7),
  ],
  sandal: ({ main, shade, trim }) => [
    line('M56 92Q34 88 38 102L56 104M118 126L128 104', shade, 7),
    line('M56 126L58 92L80 86L92 126M128 104Q140 108 144 126', main, 10),
    box(78, 97, 13, 9, 2, trim),
    area('M34 124Q70 128 84 124Q130 130 168 122V132H34', shade),
    box(31, 131, 139, 10, 5, INK),
  ],
} satisfies Record<string, Drawing>;
