// An OIDC provider with two users and no passwords. It checks the client's secret and its PKCE verifier.
import { Buffer } from 'node:buffer';
import { createHash, generateKeyPairSync, randomUUID, sign } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:https';
import { text } from 'node:stream/consumers';
import { URLSearchParams } from 'node:url';

const { ISSUER, CLIENT_ID, CLIENT_SECRET, USERS } = process.env;
const groupsOf = JSON.parse(USERS);
const { publicKey, privateKey } = generateKeyPairSync('rsa', { modulusLength: 2048 });
const grants = new Map();

function idToken({ user, nonce }) {
  const now = Math.floor(Date.now() / 1000);
  const claims = { iss: ISSUER, aud: CLIENT_ID, sub: user, iat: now, exp: now + 3600, nonce };
  const profile = { email: `${user}@example.com`, email_verified: true, groups: groupsOf[user] };
  const signed = [
    { alg: 'RS256', kid: 'only' },
    { ...claims, ...profile, preferred_username: user },
  ]
    .map((part) => Buffer.from(JSON.stringify(part)).toString('base64url'))
    .join('.');
  return `${signed}.${sign('sha256', Buffer.from(signed), privateKey).toString('base64url')}`;
}

async function serve(request, response) {
  const { pathname, searchParams } = new URL(request.url, ISSUER);
  const form = new URLSearchParams(await text(request));
  const json = (body, status = 200) =>
    response.writeHead(status, { 'Content-Type': 'application/json' }).end(JSON.stringify(body));

  if (pathname === '/.well-known/openid-configuration') {
    return json({
      issuer: ISSUER,
      authorization_endpoint: `${ISSUER}/authorize`,
      token_endpoint: `${ISSUER}/token`,
      jwks_uri: `${ISSUER}/keys`,
      id_token_signing_alg_values_supported: ['RS256'],
      code_challenge_methods_supported: ['S256'],
    });
  }
  if (pathname === '/keys') return json({ keys: [{ ...publicKey.export({ format: 'jwk' }), kid: 'only' }] });
  if (pathname === '/authorize' && request.method === 'GET') {
    const page = '<form method="post"><input name="user"><button>Sign in</button></form>';
    return response.writeHead(200, { 'Content-Type': 'text/html' }).end(page);
  }
  if (pathname === '/authorize') {
    const code = randomUUID();
    grants.set(code, { ...Object.fromEntries(searchParams), user: form.get('user') });
    const answer = new URLSearchParams({ code, state: searchParams.get('state') });
    return response.writeHead(302, { Location: `${searchParams.get('redirect_uri')}?${answer}` }).end();
  }
  const grant = grants.get(form.get('code'));
  const challenge = createHash('sha256')
    .update(`${form.get('code_verifier')}`)
    .digest('base64url');
  if (form.get('client_secret') !== CLIENT_SECRET || grant?.code_challenge !== challenge)
    return json({ error: 'invalid_grant' }, 400);
  return json({ access_token: randomUUID(), token_type: 'Bearer', expires_in: 3600, id_token: idToken(grant) });
}

createServer({ cert: readFileSync('/tls/tls.crt'), key: readFileSync('/tls/tls.key') }, serve).listen(8443);
