import { ApiProperty, ApiPropertyOptional } from '@nestjs/swagger';
import { DROP_REASONS, FALLBACK_OUTCOMES, RULE_VERDICTS } from '@planogram/planner';
import { ProductPage } from '../../storefront/results/product-page.js';
import { SafeguardsDto, StrategyDto } from '../blocks/block.dto.js';

export class ExplainedScope {
  @ApiProperty() readonly key!: string;
  @ApiProperty() readonly access!: string;
  @ApiProperty({ type: [String] }) readonly catalogs!: readonly string[];
  @ApiProperty({ type: String, nullable: true }) readonly market!: string | null;
  @ApiProperty() readonly currency!: string;
}

export class PriceOrigin {
  @ApiProperty() readonly variantId!: number;
  @ApiProperty() readonly from!: string;
  @ApiPropertyOptional() readonly catalog?: string;
}

class RuleOutcome {
  @ApiProperty() readonly id!: string;
  @ApiProperty({ enum: RULE_VERDICTS }) readonly verdict!: string;
}

class Placement {
  @ApiProperty() readonly id!: number;
  @ApiPropertyOptional({ enum: ['link', 'pin', 'group', 'rest', 'buried'] }) readonly layer?: string;
  @ApiPropertyOptional({ description: 'The rule whose pin, group or bury it is' }) readonly ruleId?: string;
  @ApiPropertyOptional({ description: "A pin's place, if it has one" }) readonly position?: number;
  @ApiPropertyOptional({ description: "An index into the rule's `groups`" }) readonly group?: number;
  @ApiPropertyOptional({
    type: [Number],
    description: "What each part of the sort's blend adds to its score, which is at most 1",
  })
  readonly blend?: readonly number[];
  @ApiPropertyOptional({
    type: 'object',
    additionalProperties: { type: 'number' },
    description: 'In the head of a search or a personal order, what each part of ranking adds to its score',
  })
  readonly score?: Readonly<Record<string, number>>;
  @ApiPropertyOptional({ description: 'The block whose own list it came from' }) readonly blockId?: string;
}

class DroppedMention {
  @ApiProperty({ enum: ['pin', 'link'] }) readonly kind!: string;
  @ApiProperty({ oneOf: [{ type: 'string' }, { type: 'number' }] }) readonly productId!: string | number;
  @ApiPropertyOptional() readonly ruleId?: string;
  @ApiProperty({ enum: DROP_REASONS }) readonly reason!: string;
}

export class ChainRun {
  @ApiProperty() readonly blockId!: string;
  @ApiProperty({ type: Number, nullable: true, description: 'The index of the rule that matched' })
  readonly rule!: number | null;
  @ApiProperty({ type: StrategyDto }) readonly strategy!: object;
  @ApiProperty({ type: SafeguardsDto }) readonly safeguards!: object;
  @ApiProperty() readonly ownCount!: number;
  @ApiProperty({ type: String, enum: ['hidden', 'too_few'], nullable: true }) readonly shortfall!:
    string | null;
  @ApiProperty({ type: () => [ChainStep] }) readonly fallbacks!: readonly object[];
  @ApiProperty() readonly count!: number;
}

class ChainStep {
  @ApiProperty() readonly blockId!: string;
  @ApiProperty({ enum: ['replace', 'fill'] }) readonly mode!: string;
  @ApiProperty({ enum: FALLBACK_OUTCOMES }) readonly outcome!: string;
  @ApiProperty() readonly reason!: string;
  @ApiProperty() readonly countAfter!: number;
  @ApiPropertyOptional({ type: ChainRun }) readonly run?: object;
}

/** What a collection, a search or a block adds. */
export class Steps {
  @ApiPropertyOptional() readonly sortOrder?: string;
  @ApiPropertyOptional({ type: [RuleOutcome] }) readonly rules?: readonly RuleOutcome[];
  @ApiPropertyOptional({ type: [Number] }) readonly hiddenProductIds?: readonly number[];
  @ApiPropertyOptional({ type: [Placement] }) readonly products?: readonly Placement[];
  @ApiPropertyOptional({ type: [DroppedMention] }) readonly dropped?: readonly DroppedMention[];
  @ApiPropertyOptional({ type: Object, description: 'The compiled queries' }) readonly typesense?: unknown;
  @ApiPropertyOptional({ type: ChainRun }) readonly chain?: ChainRun;
}

class Explanation extends Steps {
  @ApiProperty({ type: ExplainedScope }) readonly scope!: ExplainedScope;
  @ApiProperty() readonly at!: string;
  @ApiProperty() readonly engine!: string;
  @ApiProperty({ type: [String] }) readonly warnings!: readonly string[];
  @ApiProperty({ type: [PriceOrigin] }) readonly prices!: readonly PriceOrigin[];
}

export class Explained extends ProductPage {
  @ApiProperty({ type: Explanation }) readonly explain!: Explanation;
}
