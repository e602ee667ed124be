// Runs a child's `main` on the request in its arguments, and prints the reply.

const [name, request = "null"] = process.argv.slice(2);
try {
  const { main } = await import(new URL(`${name}.mjs`, import.meta.url).href);
  console.log(JSON.stringify(await main(JSON.parse(request))));
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exit(1);
}

export {};
