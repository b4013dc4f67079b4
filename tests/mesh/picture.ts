/** Only the signature of a PNG: the readers leave pictures encoded. */
export const PICTURE = Buffer.from('\x89PNG\r\n\x1a\n', 'latin1');
