import { Badge, Box, Group, Stack } from '@mantine/core';
import { IconAdjustments } from '@tabler/icons-react';
import { useRef, useState, type ReactNode } from 'react';
import { ConditionField } from '../conditions/condition-field';
import { IconButton } from '../parts/buttons';
import { pointOutFault } from '../parts/fault';
import { NumberField } from '../parts/fields';
import { ListEditor } from '../parts/list-editor';
import { ProductName, TileName } from '../products/product-name';
import { ProductPicker } from '../products/product-picker';
import { FieldError } from '../resources/field-faults';
import { isLimited, type Pin } from './pins';
import { PinnedTileField } from './pinned-tile-field';
import { Schedule } from './schedule';

export function PinList({
  pins,
  onChange,
}: {
  pins: readonly Pin[];
  onChange: (pins: Pin[]) => void;
}): ReactNode {
  return (
    <>
      {pins.length > 0 && (
        <ListEditor noun="pin" items={pins} onChange={onChange}>
          {(pin, replace, index) => (
            <PinRow key={pin.productId} at={['pins', index]} pin={pin} onChange={replace} />
          )}
        </ListEditor>
      )}
      <ProductPicker
        label="Find a product to pin"
        onPick={(productId) =>
          pins.some((pin) => Number(pin.productId) === productId && !pin.variantId) ||
          onChange([...pins, { productId }])
        }
      />
    </>
  );
}

function PinRow({
  pin,
  at,
  onChange,
}: {
  pin: Pin;
  at: [string, number];
  onChange: (pin: Pin) => void;
}): ReactNode {
  const [isOpen, setOpen] = useState(false);
  const details = useRef<HTMLDivElement>(null);
  const change = (patch: Partial<Pin>): void => onChange({ ...pin, ...patch });
  return (
    <>
      <Group gap={4} wrap="nowrap">
        <Box flex={1} miw={0}>
          {pin.variantId ? <TileName variantId={pin.variantId} /> : <ProductName id={pin.productId} />}
        </Box>
        <Badge flex="none" color={isLimited(pin) ? 'yellow' : undefined}>
          {pin.position ?? 'Top'}
          {isLimited(pin) && ', if…'}
        </Badge>
        <IconButton
          icon={IconAdjustments}
          label="Place, condition and schedule"
          onClick={() => setOpen(!isOpen || pointOutFault(details.current) !== undefined)}
        />
      </Group>
      <FieldError at={at} />
      {isOpen && (
        <Stack ref={details} gap="xs" mt="xs" className="branch">
          <NumberField
            label="Place"
            placeholder="At the top"
            min={1}
            allowDecimal={false}
            value={pin.position}
            onChange={(position) => change({ position })}
          />
          <PinnedTileField pin={pin} onChange={(variantId) => change({ variantId })} />
          <ConditionField
            // A drag can put the pin of the product's other tile in this row.
            key={pin.variantId}
            label="Pin's condition"
            reads={['product', 'request']}
            value={pin.when}
            onChange={(when) => change({ when })}
          />
          <Schedule {...pin} onChange={change} />
        </Stack>
      )}
    </>
  );
}
