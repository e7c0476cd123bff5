// The README as it goes to a registry, where the instructions for a clone would be wrong.

const INSTALLING = /^## Installing\n[^]*?(?=^The \[tutorial\])/m;

export function publishedReadme(readme: string, name: string): string {
  if (!INSTALLING.test(readme)) {
    throw new Error(
      'Cannot publish: README.md must have a section "Installing" that ends with a link to the tutorial',
    );
  }
  return readme.replace(
    INSTALLING,
    `## Installing

\`\`\`sh
deno add jsr:${name}
npx jsr add ${name}   # for Node.js, Bun or a browser
\`\`\`

`,
  );
}
