// Rules of a secret scanner's kind, written for this benchmark. The formats are imitations, and match no real service's.

import { seededRandom } from "../support/random.js";
import { dependencyText } from "../support/texts.js";

const words = (text) => text.trim().split(/\s+/);

const SERVICES = words(`
  adafruit adobe airtable algolia alibaba asana atlassian auth0 beamer bitbucket bittrex box buildkite circleci clojars
  cloudflare codecov coinbase confluent contentful databricks datadog discord doppler drone dropbox duffel dynatrace
  easypost etsy facebook fastly finicity finnhub flickr freshbooks gitter gocardless grafana heroku hubspot intercom
  jfrog kraken kucoin launchdarkly linear linkedin lob looker mailchimp mailgun mapbox mattermost messagebird netlify
  newrelic nytimes okta pagerduty plaid planetscale postman pulumi rapidapi readme rollbar sendbird sendgrid sentry
  shippo snyk sonar square sumologic telegram travis trello twilio twitch typeform vault vercel yandex zendesk`);

const PREFIXES = words(`
  ghp_ gho_ ghu_ ghs_ ghr_ github_pat_ glpat- glptt- glrt- gldt- glsa_ glc_ npm_ pypi- rubygems_ dop_v1_ doo_v1_ dor_v1_
  shpat_ shpca_ shppa_ shpss_ sk_live_ sk_test_ rk_live_ pk_live_ whsec_ xoxb- xoxp- xoxa- xoxr- xapp- sq0atp- sq0csp-
  AIza ya29_ GOCSPX- hf_ api_org_ lin_api_ pscale_tkn_ pscale_pw_ pul- PMAK- NRAK- NRJS- NRII- dapi dp_pt_ duffel_test_
  EZAK EZTK FLWSECK_ FLWPUBK_ fio-u- ico- pnu_ rdme_ tk-us- xkeysib- shippo_live_ sntrys_ sgp_ tfp_ CLOJARS_ LTAI p8e-
  hvs_ hvb_ age-secret-key- ops_ey sha256~ r8_ gsk_ nvapi- figd_ tskey- pat-na1- sbp_ vrcl_ nfp_ bkua_ ATATT3 CFPAT-`);

const BODIES = ["[A-Za-z0-9]{36}", "[a-f0-9]{32}", "[\\w-]{20,40}", "[A-Za-z0-9_]{40,82}", "[a-z0-9]{24}"];

const ASSIGNED = "[\\w .-]{0,20}['\"]?\\s{0,3}(?:=|:=|=>|:)\\s{0,3}['\"]?";

const OTHERS = [
  /\b(?:AKIA|ASIA|ABIA|ACCA)[A-Z2-7]{16}\b/,
  /-----BEGIN (?:RSA |EC |DSA |OPENSSH |PGP )?PRIVATE KEY(?: BLOCK)?-----/,
  /\beyJ[\w-]{10,}\.eyJ[\w-]{10,}\.[\w-]{10,}/,
  /\b[a-z][a-z0-9+]{1,15}:\/\/[^\s:@/]{1,64}:([^\s:@/]{3,64})@[\w.-]+/,
  /https:\/\/hooks\.slack\.com\/services\/T\w{8,12}\/B\w{8,12}\/\w{24}/,
  /https:\/\/discord(?:app)?\.com\/api\/webhooks\/\d{17,20}\/[\w-]{60,68}/,
  /https:\/\/[a-f0-9]{32}@\w+\.ingest\.sentry\.io\/\d+/,
  /\bSG\.[\w-]{22}\.[\w-]{43}\b/,
  /\bSK[a-f0-9]{32}\b/,
  /\bkey-[a-z0-9]{32}\b/,
  /\b[a-f0-9]{32}-us\d{1,2}\b/,
  /\b\d{8,10}:AA[\w-]{33}\b/,
  /\b\d{12}-[a-z0-9]{32}\.apps\.googleusercontent\.com/,
  /\b[a-z0-9]{14}\.atlasv1\.[\w=-]{60,70}/,
  /\bsk-[A-Za-z0-9]{20}T3BlbkFJ[A-Za-z0-9]{20}\b/,
  /AccountKey=[A-Za-z0-9+/]{86}==/,
  /"type":\s*"service_account"/,
  /\bmongodb(?:\+srv)?:\/\/\S{3,50}:\S{3,88}@[\w.-]+/,
  /\bjdbc:\w+:\/\/\S+password=[^\s&]+/i,
  /\bauthorization:\s*(?:basic|bearer)\s+[\w.=+/-]{16,}/i,
  /\bssh-(?:rsa|ed25519) AAAA[A-Za-z0-9+/]{60,}/,
  /PuTTY-User-Key-File-\d/,
  /_authToken\s*=\s*[\w-]{36}/,
  /\$2[aby]\$\d\d\$[./A-Za-z0-9]{53}/,
  /(?:password|passwd|pwd)\s*[:=]\s*["']([^"'\s]{8,64})["']/i,
  /[\w.-]{0,30}(?:secret|token|api_?key)[\w.-]{0,20}\s*[:=]\s*["']([\w+/=-]{20,100})["']/i,
  /\bcurl\b.{0,100}\s(?:-u|--user)\s+\S+:\S{3,}/,
  /<password>[^<]{4,64}<\/password>/i,
  /\bprivate[_-]?key\s*[:=]\s*["']?(?:0x)?[a-f0-9]{64}/i,
  /\bmachine\s+\S+\s+login\s+\S+\s+password\s+\S+/,
];

/** About 200 rules as `{ source, flags }`: tokens with a prefix, values assigned to a service's name, and others. */
export function secretRules() {
  const bodyOf = (index) => BODIES[index % BODIES.length];
  return [
    ...PREFIXES.map((prefix, index) => ({ source: `\\b${prefix}${bodyOf(index)}\\b`, flags: "" })),
    ...SERVICES.map((name, index) => ({
      source: `${name}${ASSIGNED}(${bodyOf(index)})(?:['"\\s;]|$)`,
      flags: "i",
    })),
    ...OTHERS.map(({ source, flags }) => ({ source, flags })),
  ];
}

/** `size` characters of TypeScript's compiler, with a made-up secret after every 20 KB or so. */
export function sourceWithSecrets(size) {
  const random = seededRandom(1);
  const hex = (length) => Array.from({ length }, () => random(16).toString(16)).join("");
  const value = () => hex([24, 32, 36, 40][random(4)]);
  const secret = () =>
    random(2)
      ? `connect("${PREFIXES[random(PREFIXES.length)]}${value()}");`
      : `const ${SERVICES[random(SERVICES.length)]}_token = "${value()}";`;
  const pieces = dependencyText("typescript/lib/typescript.js")
    .slice(0, size)
    .match(/[\s\S]{1,20000}.*/g);
  return pieces.map((piece) => `${piece}\n${secret()}`).join("");
}
