import { useMemo } from 'react';
import { encode } from 'uqr';

/** The most that the largest QR code holds. */
const MOST_CHARACTERS = 2950;

export default function QrCode({ link }: { link: string | undefined }) {
  const code = useMemo(
    () => (link && link.length <= MOST_CHARACTERS ? encode(link, { ecc: 'L', border: 4 }) : undefined),
    [link],
  );
  if (!code) return <p className="hint">This case is too large for a QR code.</p>;
  const path = code.data
    .flatMap((row, y) => row.flatMap((dark, x) => (dark ? `M${x} ${y}h1v1h-1z` : [])))
    .join('');
  return (
    <svg
      className="qr"
      viewBox={`0 0 ${code.size} ${code.size}`}
      role="img"
      aria-label="QR code of the link"
      shapeRendering="crispEdges"
    >
      <rect width={code.size} height={code.size} fill="#fff" />
      <path d={path} fill="#000" />
    </svg>
  );
}
