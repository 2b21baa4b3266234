core: { log_level: WARN }
faces:
  unix: { enabled: true, socket_path: ./ndnd.sock }
  udp: { enabled_unicast: false, enabled_multicast: false, port_unicast: 0, port_multicast: 0 }
  tcp: { enabled: false }
  websocket: { enabled: false }
  http3: { enabled: false }
tables:
  rib: { readvertise_nlsr: false }
