import { generateKeyPairSync, sign } from 'node:crypto'

function der(tag, ...parts) {
  const body = Buffer.concat(parts.map((part) => Buffer.from(part)))
  const length =
    body.length < 128
      ? [body.length]
      : body.length < 256
        ? [0x81, body.length]
        : [0x82, body.length >> 8, body.length]
  return Buffer.concat([Buffer.from([tag, ...length]), body])
}

/** A minimal X.509 certificate, made on the spot so that no private key is kept in the repository. */
export function selfSigned() {
  const { publicKey, privateKey } = generateKeyPairSync('ed25519')
  const sequence = (...parts) => der(0x30, ...parts)
  const ed25519 = sequence(der(0x06, [0x2b, 0x65, 0x70]))
  const commonName = sequence(der(0x31, sequence(der(0x06, [0x55, 0x04, 0x03]), der(0x0c, 'a.dev'))))
  const validity = sequence(der(0x17, '200101000000Z'), der(0x17, '491231000000Z'))
  const key = publicKey.export({ type: 'spki', format: 'der' })
  const claims = sequence(der(0x02, [1]), ed25519, commonName, validity, commonName, key)
  const certificate = sequence(claims, ed25519, der(0x03, [0], sign(null, claims, privateKey)))
  return {
    key: privateKey.export({ type: 'pkcs8', format: 'pem' }),
    cert: `-----BEGIN CERTIFICATE-----\n${certificate.toString('base64')}\n-----END CERTIFICATE-----\n`,
  }
}
