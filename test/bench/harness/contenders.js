const rival = (name, label) => ({ name, label, isRival: true, start: (testbed) => testbed.startRival(name) });

export const CONTENDERS = [
  { name: "gateway", label: "connect-gateway", start: (testbed) => testbed.startGateway() },
  rival("mercurius", "Mercurius with JIT"),
  rival("yoga", "Yoga with JIT"),
  rival("apollo", "Apollo Server as it comes"),
  rival("mesh", "GraphQL Mesh with JIT"),
  { name: "hand-written", label: "Hand-written, no GraphQL", start: (testbed) => testbed.startRival("hand-written") },
  { name: "rest", label: "REST client, a call per record", start: (testbed) => testbed.startRestClient() },
];
